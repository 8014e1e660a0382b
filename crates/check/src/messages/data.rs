//! Faults in the declaration of a data type.

use super::{Fault, Wording};
use crate::core::{DataId, Lattice, Level, Polarity};
use sizewise_syntax::{Problem, Span};

pub(crate) enum DataError {
    ConstrainedIndices,
    NotInSet,
    WrongTarget(DataId),
    NoTarget(DataId),
    SignedArgument,
    ErasedParameterPattern,
    ParameterNotAPattern,
    NoSizeIndex,
    SizePolarity(Polarity),
    NoSizeArgument,
    /// The result is not at the successor of this variable.
    TargetSize(Level),
    SizedConstraint,
    ArgumentVariance {
        size: Level,
        wanted: Polarity,
    },
    RecursiveSize {
        data: DataId,
        size: Level,
    },
}

const SIZED_SHAPE: &str = "Write `c : [i : Size] -> … -> D $i`.";

impl Fault for DataError {
    fn word(self, at: Span, w: &mut Wording) -> Problem {
        let malformed = |message: &str| Problem::error("data/malformed", at, message);
        let sized = |message: &str| Problem::error("data/sized", at, message);
        let variable = |level| &w.nbe.context.local(level).name;
        match self {
            DataError::ConstrainedIndices => malformed("The indices of a data type cannot be constrained.")
                .help("Put the constraint into the constructors."),
            DataError::NotInSet => {
                malformed("The type of a data type must end in `Set`.").help("Write `Set`, `Set n` or `CoSet i` here.")
            }
            DataError::WrongTarget(id) => malformed(&format!("A constructor of `{0}` must end in `{0}`.", w.data_name(id)))
                .help("End its type in the data type, applied to all its parameters and indices."),
            DataError::NoTarget(id) => {
                let (name, count) = (w.data_name(id), w.nbe.signature.data(id).indices);
                let noun = if count == 1 { "index" } else { "indices" };
                malformed(&format!("`{name}` has {count} {noun}, so each constructor needs a result type."))
                    .help("Write it after a colon, as in `c (x : A) : D i`.")
            }
            DataError::SignedArgument => {
                malformed("A constructor's argument takes no polarity.").help("Only erasure, `[ ]`, may be written here.")
            }
            DataError::ErasedParameterPattern => malformed("An erased parameter cannot be a constructor pattern.")
                .help("An erased parameter is never compared, so it cannot tell constructors apart."),
            DataError::ParameterNotAPattern => malformed("A parameter in a constructor's result must be a pattern.").help(
                "Repeat the declared parameter, or use only variables, constructors and pairs. For anything else, make \
                 it an index.",
            ),
            DataError::NoSizeIndex => sized("The first index of a sized type must be `Size`.").help("Write `: Size -> Set`."),
            DataError::SizePolarity(wanted) => {
                sized(&format!("The size of this type has polarity `{}`.", wanted.symbol())).help("Leave the polarity out.")
            }
            DataError::NoSizeArgument => {
                sized("A constructor of a sized type must start by binding a size.").help(SIZED_SHAPE)
            }
            DataError::TargetSize(size) => {
                sized(&format!("The size of this result must be `${}`.", variable(size))).help(SIZED_SHAPE)
            }
            DataError::SizedConstraint => sized("A constructor of a sized type cannot have a constraint.")
                .help("Use a bounded quantifier in a plain `data` type."),
            DataError::ArgumentVariance { size, wanted } => {
                let (verb, size) = (if wanted == Polarity::Negative { "shrink" } else { "grow" }, variable(size));
                sized(&format!("The type of this argument does not {verb} with `{size}`, as the sized type must."))
                    .help("Use `#` there, or declare the polarities that show how it varies.")
            }
            DataError::RecursiveSize { data, size } => {
                let (name, size) = (w.data_name(data), variable(size));
                let message =
                    format!("Inside its own constructor, `{name}` must have the size `{size}`, and `{size}` nowhere else.");
                sized(&message).help("For other sizes, use plain `data` with bounded quantifiers.")
            }
        }
    }
}
