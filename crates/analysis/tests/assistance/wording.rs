//! Programs that invite the wordings which no message may have. `check` asserts that none is there.

use super::errors;
use crate::diagnostics::binds_below_itself;

#[test]
fn a_binder_is_renamed_if_its_bound_has_its_name() {
    assert!(
        binds_below_itself("`[j < j] -> A`") && binds_below_itself("`{j <= $j}`") && !binds_below_itself("`[j' < j]`")
    );
    let source = "data Bit { off ; on }
        cofun Later : (i : Size) -> Set { Later i = [j < i] -> Bit }
        let wrong [j : Size] : Later j = on, on";
    assert_eq!(errors(source)[0].notes, ["That type unfolds to `[j' < j] -> Bit`."]);
}

#[test]
fn types_that_print_alike_are_not_set_side_by_side() {
    let long = "Bit & ".repeat(150);
    let source = &format!("data Bit {{ off ; on }} data Tag {{ a ; b }} let wrong (x : {long}Bit) : {long}Tag = x");
    let message = &errors(source)[0].message;
    assert!(message.contains("a hidden part differs"), "{message}");
}
