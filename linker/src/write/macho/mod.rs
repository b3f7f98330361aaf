//! A macOS executable, which needs only libSystem.

mod commands;
mod image;
mod link_edit;
mod signature;

use object::macho;
use sha2::{Digest, Sha256};

use self::commands::Commands;
use self::image::{BASE, Image, PAGE};
use self::link_edit::LinkEdit;
use crate::error::Error;
use crate::gather::Gatherer;
use crate::layout::Layout;

pub fn link(mut gatherer: Gatherer<'_>) -> Result<Vec<u8>, Error> {
    let (processor, entry) = (gatherer.platform.processor, gatherer.keep_symbol("_main")?);
    let mut layout = Layout::new(gatherer.finish()?, BASE);
    let image = Image::plan(&mut layout)?;
    let mut last =
        image.debug.as_ref().unwrap_or(&image.data).next("__LINKEDIT", macho::VM_PROT_READ);
    let tables = LinkEdit::new(&layout, &image, last.offset)?;

    let mut file = vec![0; last.offset as usize];
    for segment in image.segments() {
        for part in segment.parts.iter().filter(|part| !part.kind.is_zeroed()) {
            let bytes = layout.bytes(&part.section)?;
            file[segment.offset_of(&part.section) as usize..][..bytes.len()]
                .copy_from_slice(&bytes);
        }
    }
    file.extend(&tables.bytes);
    let signed = file.len() as u32;
    let signature = signed..signed + signature::size(signed);
    last.size_in_file = u64::from(signature.end) - last.offset;
    last.size = last.size_in_file.next_multiple_of(PAGE);

    let mut commands = Commands::default();
    image.segments().chain([&last]).for_each(|segment| commands.segment(segment));
    commands.tables(&tables);
    commands.start(processor, layout.address(entry).wrapping_sub(BASE));
    commands.identity(&Sha256::digest(&file));
    commands.signature(&signature);
    let headers = commands.with_header(processor);
    file[..headers.len()].copy_from_slice(&headers);
    signature::append(&mut file, image.text.size_in_file);
    Ok(file)
}
