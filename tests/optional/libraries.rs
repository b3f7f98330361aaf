//! The libraries of `ajsc --lib`, for hosts in Python and C++.

use crate::support::folder::Folder;

pub fn python_calls_two_libraries_from_threads() {
    let folder = Folder::with(&[
        ("sample.ajs", include_str!("../libraries/sample.ajs")),
        ("host.py", include_str!("../libraries/host.py")),
    ]);
    let built = folder.shell("for n in 1 2; do ajsc --lib -o lib$n.so sample.ajs; done");
    assert_eq!(built.stderr, "");
    for stress in [0, 1] {
        let ran =
            folder.shell(&format!("AJS_GC_STRESS={stress} python3 host.py ./lib1.so ./lib2.so"));
        let wanted = [
            "the top level runs",
            "the top level runs",
            "Argument 1 is a handle that was freed, or is not from this library",
            "thrown",
            "Argument 1 is not UTF-8 at byte 0",
        ];
        assert_eq!(ran.stdout.lines().collect::<Vec<_>>(), wanted, "{ran:?}");
        assert_eq!(ran.status, Some(0));
    }
}

pub fn a_header_is_cpp_too() {
    let main = "#include <cerrno>\n#include \"awkward.h\"\nint main() { return !!awkward_class(nullptr); }";
    let folder = Folder::with(&[
        ("awkward.ajs", include_str!("../libraries/awkward.ajs")),
        ("main.cpp", main),
    ]);
    let ran = folder.shell(
        r#"ajsc --lib awkward.ajs &&
        g++ -pedantic -Wall -Wextra -Werror main.cpp -L. -lawkward -Wl,-rpath,"$PWD" && ./a.out"#,
    );
    assert_eq!(ran.status, Some(0), "{ran:?}");
}
