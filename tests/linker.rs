//! The executables that ajsc links by itself for this machine. `.ci/targets` tries the others.
#![cfg(target_os = "linux")]

mod support;

use object::read::elf::{ElfFile64, ProgramHeader};
use object::{Endianness, Object, ObjectSection, ObjectSymbol, elf};
use support::folder::{Folder, assert_fails};
use support::{Finished, run};

const HELLO: &str = "alert([2, 1].sort());\n";

/// Runs ajsc where it can find no other program.
fn alone(folder: &Folder, arguments: &[&str]) -> Finished {
    run(folder.command(arguments).env("PATH", ""), "")
}

fn executable(options: &[&str]) -> Vec<u8> {
    let folder = Folder::with(&[("hello.ajs", HELLO)]);
    assert_eq!(alone(&folder, &[options, &["hello.ajs"]].concat()).stderr, "");
    assert_eq!(folder.output_of("hello"), "1,2\n");
    folder.read("hello")
}

#[test]
fn running_a_program_needs_no_other_tool_and_leaves_nothing() {
    let folder = Folder::with(&[("hello.ajs", HELLO)]);
    assert_eq!(alone(&folder, &["run", "hello.ajs"]).stdout, "1,2\n");
    assert_eq!(folder.files(), ["hello.ajs"]);
}

#[test]
fn an_executable_needs_no_loader_and_suits_any_size_of_page() {
    const LARGEST_PAGE: u64 = 64 << 10;
    let bytes = executable(&[]);
    let file = ElfFile64::<Endianness>::parse(&*bytes).expect("an ELF file");
    let order = file.endian();
    let of_kind =
        |kind| file.elf_program_headers().iter().filter(move |it| it.p_type(order) == kind);
    assert_eq!(of_kind(elf::PT_INTERP).chain(of_kind(elf::PT_DYNAMIC)).count(), 0);
    let stack: Vec<_> = of_kind(elf::PT_GNU_STACK).map(|it| it.p_flags(order)).collect();
    assert_eq!(stack, [elf::PF_R | elf::PF_W]);
    let mut first_free_page = 0;
    for segment in of_kind(elf::PT_LOAD) {
        let (address, flags) = (segment.p_vaddr(order), segment.p_flags(order));
        assert_eq!(address % LARGEST_PAGE, segment.p_offset(order) % LARGEST_PAGE);
        assert!(address / LARGEST_PAGE >= first_free_page, "two segments share a page");
        assert!(flags & elf::PF_W == 0 || flags & elf::PF_X == 0, "writable code");
        first_free_page = (address + segment.p_memsz(order)).div_ceil(LARGEST_PAGE);
    }
    assert_ne!(first_free_page, 0);
}

#[test]
fn every_way_to_ask_for_a_static_executable_gives_the_same() {
    let usual = executable(&[]);
    assert!(executable(&["--static"]) == usual);
    assert!(executable(&["--target", &format!("{}-musl", std::env::consts::ARCH)]) == usual);
}

#[test]
fn only_a_build_for_debugging_names_the_runtimes_inner_functions() {
    for (options, is_for_debugging) in [(&[][..], false), (&["-g"], true)] {
        let bytes = executable(options);
        let file = object::File::parse(&*bytes).expect("an ELF file");
        let names: Vec<_> = file.symbols().filter_map(|it| it.name().ok()).collect();
        assert!(names.contains(&"main"));
        assert_eq!(names.iter().any(|name| name.contains("ajs_rt")), is_for_debugging);
        for name in [".debug_line", ".eh_frame"] {
            let has_it = file.section_by_name(name).is_some_and(|it| it.size() > 0);
            assert_eq!(has_it, is_for_debugging, "{name}");
        }
    }
}

#[test]
#[cfg_attr(debug_assertions, ignore = "a debug runtime has no checksum")]
fn a_runtime_with_one_wrong_bit_is_refused() {
    let folder = Folder::with(&[("hello.ajs", HELLO)]);
    assert_eq!(alone(&folder, &["target", "export", "-o", "runtime.a"]).stderr, "");
    let whole = folder.read("runtime.a");
    let compile = || run(folder.command(&["hello.ajs"]).env("AJSC_RUNTIME", "runtime.a"), "");
    assert_eq!(compile().stderr, "");
    for place in [100, whole.len() / 3, whole.len() - 1] {
        let mut damaged = whole.clone();
        damaged[place] ^= 4;
        folder.write("runtime.a", &damaged);
        assert_fails(compile(), 1, "is damaged");
        assert_eq!(folder.output_of("hello"), "1,2\n");
    }
}

/// A runtime that someone has built with Cargo has no checksum, so the linker meets its faults.
#[test]
#[cfg_attr(debug_assertions, ignore = "a debug runtime is too large to link so often")]
fn damaged_inputs_never_crash_the_linker() {
    let folder = Folder::with(&[("hello.ajs", HELLO)]);
    assert_eq!(alone(&folder, &["target", "export", "-o", "runtime.a"]).stderr, "");
    assert_eq!(alone(&folder, &["-c", "-g", "hello.ajs"]).stderr, "");
    let triple = env!("AJSC_HOST").parse().expect("a triple");
    let platform = ajs_linker::Platform::of(&triple).expect("a linker for this machine");
    let (whole, runtime) = (folder.read("hello.o"), folder.read("runtime.a"));
    let mut random = fastrand::Rng::with_seed(1);
    let mut refusals = 0;
    for _ in 0..300 {
        let mut object = whole.clone();
        for _ in 0..4 {
            object[random.usize(..whole.len())] = [0, 0x7f, 0xff, random.u8(..)][random.usize(..4)];
        }
        refusals += usize::from(ajs_linker::link(&object, &runtime, platform, true).is_err());
    }
    assert!((1..300).contains(&refusals), "{refusals}");
}
