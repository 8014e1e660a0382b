from pygments.lexers.special import TextLexer

project = "Streams"
html_js_files = [("https://example.org/sizewise/embed.js", {"type": "module"})]

# Only for pages in Markdown.
extensions = ["myst_parser"]


def setup(app):
    # Sphinx warns of a language that it has no lexer for. The examples colour themselves.
    app.add_lexer("miniagda", TextLexer)
