//! Tokens and their spellings.

use crate::Span;
use crate::ast::Fixity;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Token {
    pub kind: Kind,
    pub span: Span,
    /// On an opening bracket or a local `let`: how many tokens ahead its closer or `in` is. Zero when it has none.
    pub reach: u32,
    /// On a symbol that is a declared operator.
    pub fixity: Option<Fixity>,
}

impl Token {
    pub fn is_word(self, text: &str, word: &str) -> bool {
        self.kind == Kind::Name && self.span.text(text) == word
    }

    /// Whether a declaration, or an operand, may end with it.
    pub fn may_end(self) -> bool {
        self.kind.may_end() && self.fixity.is_none()
    }
}

/// What a stretch of text is, for tools that rewrite or colour it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenClass {
    /// A qualified constructor is two names round the symbol `.`.
    Name,
    Numeral,
    Keyword,
    /// Also a character that is no part of the language.
    Symbol,
    Comment,
}

macro_rules! kinds {
    (words { $($word:ident $word_text:literal)* } symbols { $($symbol:ident $symbol_text:literal)* }) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Kind {
            Name,
            Qualified,
            Numeral,
            Comment,
            /// A `{-` with no end, and the rest of the text.
            UnclosedComment,
            /// A `-}` outside any comment.
            CommentEnd,
            /// A character that is no part of the language.
            Foreign,
            /// This and the next five are given by `contextual`. An operator of one known symbol keeps its own kind.
            Operator,
            Import,
            Infix,
            If,
            Then,
            Else,
            $($word,)*
            $($symbol,)*
        }

        impl Kind {
            pub const SYMBOLS: &[Kind] = &[$(Kind::$symbol,)*];

            pub fn of_word(word: &str) -> Kind {
                match word {
                    $($word_text => Kind::$word,)*
                    _ => Kind::Name,
                }
            }

            pub fn of_symbol(symbol: &str) -> Option<Kind> {
                match symbol {
                    $($symbol_text => Some(Kind::$symbol),)*
                    "-}" => Some(Kind::CommentEnd),
                    "→" => Some(Kind::Arrow),
                    "λ" => Some(Kind::Lambda),
                    "∞" => Some(Kind::Hash),
                    "≤" => Some(Kind::LessEqual),
                    _ => None,
                }
            }

            pub fn is_keyword(self) -> bool {
                matches!(self, $(Kind::$word)|*)
            }

            /// Empty for the kinds that have many spellings.
            pub fn spelling(self) -> &'static str {
                match self {
                    $(Kind::$word => $word_text,)*
                    $(Kind::$symbol => $symbol_text,)*
                    Kind::Then => "then",
                    Kind::Else => "else",
                    _ => "",
                }
            }
        }
    };
}

kinds! {
    words {
        Sized "sized" Data "data" Codata "codata" Record "record" Fields "fields" Fun "fun" Cofun "cofun"
        Pattern "pattern" Case "case" Let "let" In "in" Eval "eval" Fail "fail" Check "check" TrustMe "trustme"
        Impredicative "impredicative" Mutual "mutual" Set "Set" CoSet "CoSet" Size "Size" Max "max" Def "def"
        Type "Type"
    }
    symbols {
        Colon ":" Equals "=" Arrow "->" And "&" Comma "," Semicolon ";" OpenParen "(" CloseParen ")"
        OpenBracket "[" CloseBracket "]" OpenBrace "{" CloseBrace "}" Less "<" LessEqual "<=" Greater ">"
        ApplyLeft "<|" ApplyRight "|>" Bar "|" Dot "." Plus "+" PlusPlus "++" Minus "-" Star "*" Caret "^"
        Lambda "\\" Underscore "_" Hash "#" Dollar "$" At "@" Question "?"
    }
}

impl Kind {
    pub fn closer(self) -> Option<Kind> {
        match self {
            Kind::OpenParen => Some(Kind::CloseParen),
            Kind::OpenBracket => Some(Kind::CloseBracket),
            Kind::OpenBrace => Some(Kind::CloseBrace),
            _ => None,
        }
    }

    pub fn is_closer(self) -> bool {
        matches!(self, Kind::CloseParen | Kind::CloseBracket | Kind::CloseBrace)
    }

    pub fn is_polarity(self) -> bool {
        matches!(self, Kind::Plus | Kind::PlusPlus | Kind::Minus | Kind::Star | Kind::Caret | Kind::Dot)
    }

    /// Whether it may stand before a block of declarations in braces.
    pub fn heads_block(self) -> bool {
        matches!(self, Kind::Mutual | Kind::Fail | Kind::Check | Kind::TrustMe | Kind::Impredicative)
    }

    pub fn heads_declaration(self) -> bool {
        use Kind::*;
        self.heads_block()
            || matches!(self, Sized | Data | Codata | Record | Fun | Cofun | Pattern | Let | Eval | Import | Infix)
    }

    /// Whether a declaration may end with it.
    pub fn may_end(self) -> bool {
        use Kind::*;
        self.is_closer()
            || matches!(self, Name | Qualified | Numeral | Set | Size | Max | Greater | Underscore | Hash | Question)
    }
}

/// The kind of the token at `index`, if there is one.
pub(crate) fn kind_at(tokens: &[Token], index: usize) -> Option<Kind> {
    tokens.get(index).map(|token| token.kind)
}
