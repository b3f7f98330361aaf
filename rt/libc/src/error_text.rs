//! The usual words for errors.

use std::ffi::c_int;
use std::io::Write;

/// What reading, writing and starting programs can meet, also on a network's file system or with a
/// socket for a stream. Every executable holds these, so the others go by their number.
const TEXTS: &[(c_int, &str)] = &[
    (0, "Success"),
    (libc::EPERM, "Operation not permitted"),
    (libc::ENOENT, "No such file or directory"),
    (libc::ESRCH, "No such process"),
    (libc::EINTR, "Interrupted system call"),
    (libc::EIO, "Input/output error"),
    (libc::ENXIO, "No such device or address"),
    (libc::E2BIG, "Argument list too long"),
    (libc::ENOEXEC, "Exec format error"),
    (libc::EBADF, "Bad file descriptor"),
    (libc::ECHILD, "No child processes"),
    (libc::EAGAIN, "Resource temporarily unavailable"),
    (libc::ENOMEM, "Cannot allocate memory"),
    (libc::EACCES, "Permission denied"),
    (libc::EFAULT, "Bad address"),
    (libc::EBUSY, "Device or resource busy"),
    (libc::EEXIST, "File exists"),
    (libc::EXDEV, "Invalid cross-device link"),
    (libc::ENODEV, "No such device"),
    (libc::ENOTDIR, "Not a directory"),
    (libc::EISDIR, "Is a directory"),
    (libc::EINVAL, "Invalid argument"),
    (libc::ENFILE, "Too many open files in system"),
    (libc::EMFILE, "Too many open files"),
    (libc::ENOTTY, "Inappropriate ioctl for device"),
    (libc::ETXTBSY, "Text file busy"),
    (libc::EFBIG, "File too large"),
    (libc::ENOSPC, "No space left on device"),
    (libc::ESPIPE, "Illegal seek"),
    (libc::EROFS, "Read-only file system"),
    (libc::EMLINK, "Too many links"),
    (libc::EPIPE, "Broken pipe"),
    (libc::ERANGE, "Numerical result out of range"),
    (libc::EDEADLK, "Resource deadlock avoided"),
    (libc::ENAMETOOLONG, "File name too long"),
    (libc::ENOLCK, "No locks available"),
    (libc::ENOSYS, "Function not implemented"),
    (libc::ENOTEMPTY, "Directory not empty"),
    (libc::ELOOP, "Too many levels of symbolic links"),
    (libc::ENODATA, "No data available"),
    (libc::ENOLINK, "Link has been severed"),
    (libc::ECOMM, "Communication error on send"),
    (libc::EPROTO, "Protocol error"),
    (libc::EBADMSG, "Bad message"),
    (libc::EOVERFLOW, "Value too large for defined data type"),
    (libc::EBADFD, "File descriptor in bad state"),
    (libc::EILSEQ, "Invalid or incomplete multibyte or wide character"),
    (libc::ENOTSOCK, "Socket operation on non-socket"),
    (libc::EDESTADDRREQ, "Destination address required"),
    (libc::EMSGSIZE, "Message too long"),
    (libc::EOPNOTSUPP, "Operation not supported"),
    (libc::ENETDOWN, "Network is down"),
    (libc::ENETUNREACH, "Network is unreachable"),
    (libc::ENETRESET, "Network dropped connection on reset"),
    (libc::ECONNABORTED, "Software caused connection abort"),
    (libc::ECONNRESET, "Connection reset by peer"),
    (libc::ENOBUFS, "No buffer space available"),
    (libc::ENOTCONN, "Transport endpoint is not connected"),
    (libc::ESHUTDOWN, "Cannot send after transport endpoint shutdown"),
    (libc::ETIMEDOUT, "Connection timed out"),
    (libc::ECONNREFUSED, "Connection refused"),
    (libc::EHOSTDOWN, "Host is down"),
    (libc::EHOSTUNREACH, "No route to host"),
    (libc::ESTALE, "Stale file handle"),
    (libc::EUCLEAN, "Structure needs cleaning"),
    (libc::EREMOTEIO, "Remote I/O error"),
    (libc::EDQUOT, "Disk quota exceeded"),
    (libc::ENOMEDIUM, "No medium found"),
    (libc::ECANCELED, "Operation canceled"),
    (libc::ENOKEY, "Required key not available"),
    (libc::EKEYEXPIRED, "Key has expired"),
    (libc::EKEYREVOKED, "Key has been revoked"),
    (libc::EKEYREJECTED, "Key was rejected by service"),
];

const PACKED_SIZE: usize = {
    let (mut size, mut row) = (0, 0);
    while row < TEXTS.len() {
        size += 2 + TEXTS[row].1.len();
        row += 1;
    }
    size
};

/// Each error as its code, the length of its text, and the text.
static PACKED: [u8; PACKED_SIZE] = {
    let (mut packed, mut at, mut row) = ([0; _], 0, 0);
    while row < TEXTS.len() {
        let (code, text) = TEXTS[row];
        (packed[at], packed[at + 1]) = (code as u8, text.len() as u8);
        let place = packed.split_at_mut(at + 2).1.split_at_mut(text.len()).0;
        place.copy_from_slice(text.as_bytes());
        at += 2 + text.len();
        row += 1;
    }
    packed
};

fn text_of(wanted: c_int) -> Option<&'static [u8]> {
    let mut rows = &PACKED[..];
    while let [code, length, rest @ ..] = rows {
        let text;
        (text, rows) = rest.split_at_checked(usize::from(*length))?;
        if c_int::from(*code) == wanted {
            return Some(text);
        }
    }
    None
}

#[unsafe(export_name = "ajs_libc___xpg_strerror_r")]
unsafe extern "C" fn strerror_r(code: c_int, buffer: *mut u8, size: usize) -> c_int {
    let Some(room) = size.checked_sub(1) else { return libc::ERANGE };
    // SAFETY: by C's contract the buffer has that size. Its last byte stays zero.
    let mut rest = unsafe {
        buffer.write_bytes(0, size);
        std::slice::from_raw_parts_mut(buffer, room)
    };
    match text_of(code) {
        Some(text) if rest.write(text).is_ok_and(|written| written == text.len()) => 0,
        Some(_) => libc::ERANGE,
        // Rust adds the number.
        None => rest.write(b"Unknown error").map_or(libc::ERANGE, |_| libc::EINVAL),
    }
}

#[cfg(test)]
mod tests {
    use std::ffi::CStr;

    use super::*;

    fn described(code: c_int, size: usize) -> (c_int, String) {
        let mut buffer = vec![b'?'; size];
        // SAFETY: the buffer has that size.
        let status = unsafe { strerror_r(code, buffer.as_mut_ptr(), size) };
        (status, CStr::from_bytes_until_nul(&buffer).unwrap().to_str().unwrap().to_owned())
    }

    #[test]
    fn the_words_are_those_of_the_system() {
        for &(code, _) in TEXTS {
            let (status, text) = described(code, 128);
            let expected = std::io::Error::from_raw_os_error(code).to_string();
            assert_eq!((status, format!("{text} (os error {code})")), (0, expected));
        }
    }

    #[test]
    fn an_unknown_error_and_a_short_buffer_are_reported() {
        assert_eq!(described(256 + libc::ENOENT, 128), (libc::EINVAL, "Unknown error".into()));
        assert_eq!(described(libc::ENOENT, 8), (libc::ERANGE, "No such".into()));
    }
}
