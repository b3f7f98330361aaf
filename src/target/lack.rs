//! What is missing before ajsc can link for a target, and the command that mends it.

use std::fmt::Write;

use super::Target;
use crate::failure::Failure;
use crate::link::Linker;
use crate::runtime::Archive;
use crate::runtime::build::StandardLibrary;

pub struct Lack {
    pub fault: String,
    command: String,
    remark: Option<String>,
}

impl Lack {
    pub fn new(fault: impl Into<String>, command: impl Into<String>) -> Self {
        Self { fault: fault.into(), command: command.into(), remark: None }
    }

    pub fn with_remark(self, remark: impl Into<String>) -> Self {
        Self { remark: Some(remark.into()), ..self }
    }

    /// All that the target lacks, in the order in which to mend it.
    pub fn all(target: Target) -> Vec<Self> {
        let runtime = Archive::own(target).err();
        let library = runtime.as_ref().and_then(|_| StandardLibrary::find(target).err());
        [Linker::find(target).err(), library, runtime].into_iter().flatten().collect()
    }

    pub fn remedy(&self) -> String {
        let remark = self.remark.as_ref().map_or(String::new(), |remark| format!(" ({remark})"));
        format!("run `{}`{remark}", self.command)
    }

    /// Also names what else the target lacks, so that one message shows the whole way.
    pub fn with_the_rest(self, target: Target) -> Failure {
        let all = Self::all(target);
        if all.len() < 2 || all.iter().all(|lack| lack.fault != self.fault) {
            return self.into();
        }
        let mut hint = format!("to compile for {target}:");
        for (number, lack) in (1..).zip(&all) {
            _ = write!(hint, "\n{number}. {}", lack.remedy());
        }
        Failure::with_hint(self.fault, hint)
    }
}

impl From<Lack> for Failure {
    fn from(lack: Lack) -> Self {
        Self::with_hint(&lack.fault, lack.remedy())
    }
}
