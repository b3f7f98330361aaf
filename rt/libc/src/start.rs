//! From the kernel to `main`.

use std::ffi::{c_char, c_int};
use std::sync::atomic::Ordering::Relaxed;

use crate::environment::ENVIRON;
use crate::thread_area::Template;
use crate::{heap, image, process, processor};

type Strings = *mut *const c_char;

#[unsafe(export_name = "ajs_libc__start")]
#[unsafe(naked)]
unsafe extern "C" fn start() -> ! {
    processor::entry!(run)
}

/// The stack holds the count of the arguments, then the arguments and the environment, each with a
/// null pointer after it, and then the auxiliary vector.
unsafe extern "C" fn run(
    stack: *mut usize,
    main: unsafe extern "C" fn(c_int, Strings, Strings) -> c_int,
) -> ! {
    #[cfg(target_arch = "x86_64")]
    processor::detect_features();
    // SAFETY: the kernel has laid out the stack so, and nothing else has run.
    unsafe {
        let (count, arguments): (_, Strings) = (*stack, stack.add(1).cast());
        let variables = arguments.add(count + 1);
        let mut end = variables;
        while !(*end).is_null() {
            end = end.add(1);
        }
        ENVIRON.store(variables, Relaxed);
        image::attach(end.add(1).cast());

        let template = Template::of_executable();
        // The heap's first chunk is new memory, and so all zeros.
        let Some((area, 0)) = heap::allocate(template.area_size()) else { process::abort() };
        processor::set_thread_pointer(template.build(area.address()).pointer());
        process::exit(main(count as c_int, arguments, variables))
    }
}
