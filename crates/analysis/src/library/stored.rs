//! `prelude.bin` holds the signature that checking `Prelude` gives, so that importing it costs next to nothing.
//!
//! The test below keeps it current. A build script would do so too, but would compile the checker twice in every build.

use sizewise_check::core::Signature;

pub const MODULE: &str = "Prelude";

const BYTES: &[u8] = include_bytes!("prelude.bin");

pub fn signature() -> Option<Signature> {
    postcard::from_bytes(BYTES).ok().map(sizewise_check::restore_values)
}

#[test]
fn the_file_is_what_checking_gives() {
    let mut checked = Signature::default();
    checked.import(sizewise_library::module(MODULE).expect("a module"), &mut super::check_module);
    let bytes = postcard::to_allocvec(&checked).expect("a module without synonyms");
    if std::env::var_os("SIZEWISE_STORE").is_some() {
        let file = concat!(env!("CARGO_MANIFEST_DIR"), "/src/library/prelude.bin");
        return std::fs::write(file, bytes).expect("a file that can be written");
    }
    assert!(bytes == BYTES && signature().is_some(), "prelude.bin is out of date; run `./build.sh store`");
}
