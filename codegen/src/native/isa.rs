//! Cranelift's settings for the target.

use cranelift_codegen::isa::{self, OwnedTargetIsa};
use cranelift_codegen::settings::{self, Configurable};

use crate::error::Error;
use crate::options::Options;

pub fn isa(options: &Options) -> Result<OwnedTargetIsa, Error> {
    let mut flags = settings::builder();
    let verifies = cfg!(debug_assertions) && std::env::var_os("AJSC_VERIFY").is_some();
    for (name, value) in [
        // Our own passes do what Cranelift's would, and its optimizer would undo some of that: it
        // computes `x + 1` or an untagged address anew after every guard.
        ("opt_level", "none"),
        ("enable_verifier", if verifies { "true" } else { "false" }),
        ("is_pic", "true"),
        ("preserve_frame_pointers", "true"),
        ("enable_probestack", "true"),
        ("probestack_strategy", "inline"),
        ("unwind_info", "false"),
    ] {
        flags.set(name, value).map_err(Error::from_cause)?;
    }
    let mut builder = isa::lookup(options.triple.clone())
        .map_err(|_| Error(format!("cannot generate code for {}", options.triple)))?;
    if options.native_cpu {
        if options.triple.architecture != target_lexicon::HOST.architecture {
            return Err(Error(format!("this machine's processor is no {}", options.triple)));
        }
        cranelift_native::infer_native_flags(&mut builder).map_err(Error::from_cause)?;
    }
    builder.finish(settings::Flags::new(flags)).map_err(Error::from_cause)
}
