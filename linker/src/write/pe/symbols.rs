//! The table of symbols that follows an image. Windows ignores it, and gdb reads it.

use object::{LittleEndian as LE, U16, U32, pe, pod};

pub struct Symbols {
    entries: Vec<pe::ImageSymbol>,
    /// It starts with its own size.
    strings: Vec<u8>,
}

impl Symbols {
    pub fn new() -> Self {
        Self { entries: Vec::new(), strings: vec![0; 4] }
    }

    fn add_string(&mut self, text: &[u8]) -> u32 {
        let offset = self.strings.len() as u32;
        self.strings.extend([text, &[0]].concat());
        offset
    }

    /// A long name stands among the strings.
    pub fn section_name(&mut self, name: &str) -> [u8; 8] {
        let mut field = [0; 8];
        let text = match name.len() {
            ..=8 => name.to_owned(),
            _ => format!("/{}", self.add_string(name.as_bytes())),
        };
        field.iter_mut().zip(text.bytes()).for_each(|(to, from)| *to = from);
        field
    }

    /// `offset` counts from the start of the first section.
    pub fn add_function(&mut self, name: &[u8], offset: u32) {
        let name = (u64::from(self.add_string(name)) << 32).to_le_bytes();
        self.entries.push(pe::ImageSymbol {
            name,
            value: U32::new(LE, offset),
            section_number: U16::new(LE, 1),
            typ: U16::new(LE, pe::IMAGE_SYM_DTYPE_FUNCTION << pe::IMAGE_SYM_DTYPE_SHIFT),
            storage_class: pe::IMAGE_SYM_CLASS_EXTERNAL,
            number_of_aux_symbols: 0,
        });
    }

    /// `file_header` is the offset of the image's `IMAGE_FILE_HEADER`.
    pub fn append_to(mut self, file: &mut Vec<u8>, file_header: usize) {
        let start = file.len() as u32;
        if let Ok((header, _)) =
            pod::from_bytes_mut::<pe::ImageFileHeader>(&mut file[file_header..])
        {
            header.pointer_to_symbol_table.set(LE, start);
            header.number_of_symbols.set(LE, self.entries.len() as u32);
        }
        let size = self.strings.len() as u32;
        self.strings[..4].copy_from_slice(&size.to_le_bytes());
        file.extend(pod::bytes_of_slice(&self.entries));
        file.extend(self.strings);
    }
}
