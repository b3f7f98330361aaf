//! What is missing before ajsc can link for a target, and the command that mends it.

use crate::failure::Failure;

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

    pub fn remedy(&self) -> String {
        let remark = self.remark.as_ref().map_or(String::new(), |remark| format!(" ({remark})"));
        format!("run `{}`{remark}", self.command)
    }
}

impl From<Lack> for Failure {
    fn from(lack: Lack) -> Self {
        Self::with_hint(&lack.fault, lack.remedy())
    }
}
