//! What a symbol means that C's library or the system would define.

use crate::platform::System;

/// The runtime has its own function for each of the C library's that it needs on Linux, under this
/// prefix. Another linker takes no notice of them. See `rt/libc`.
const OWN_C_LIBRARY: &[u8] = b"ajs_libc_";

/// In the name of the one function through which Rust's printer of backtraces is reached. That would
/// be a third of a small program, and never runs, since the runtime has a panic hook of its own.
pub const BACKTRACE_PRINTER: &[u8] = b"DisplayBacktrace";

/// Windows has no index of its functions, so these are the ones that Rust's library, the runtime
/// and Cranelift may call, by their DLL.
const WINDOWS: [(&str, &str); 5] = [
    (
        "kernel32.dll",
        "AddVectoredExceptionHandler CancelIo CloseHandle CompareStringOrdinal CopyFileExW \
         CreateDirectoryW CreateEventW CreateFileMappingA CreateFileW CreateHardLinkW CreatePipe \
         CreateProcessW CreateSymbolicLinkW CreateThread CreateToolhelp32Snapshot \
         CreateWaitableTimerExW DeleteFileW DeleteProcThreadAttributeList DeviceIoControl \
         DuplicateHandle ExitProcess FindClose FindFirstFileExW FindNextFileW FlsAlloc FlsFree \
         FlsGetValue FlsSetValue FlushFileBuffers FormatMessageW FreeEnvironmentStringsW \
         GetCommandLineW GetConsoleMode GetConsoleOutputCP GetCurrentDirectoryW GetCurrentProcess \
         GetCurrentProcessId GetCurrentThread GetCurrentThreadId GetEnvironmentStringsW \
         GetEnvironmentVariableW GetExitCodeProcess GetFileAttributesW GetFileInformationByHandle \
         GetFileInformationByHandleEx GetFileSizeEx GetFileType GetFinalPathNameByHandleW \
         GetFullPathNameW GetLastError GetModuleFileNameW GetModuleHandleA GetModuleHandleW \
         GetOverlappedResult GetProcAddress GetProcessHeap GetProcessId GetProcessTimes \
         GetStdHandle GetSystemDirectoryW GetSystemInfo GetSystemTimePreciseAsFileTime \
         GetTempPathW GetWindowsDirectoryW GlobalMemoryStatusEx HeapAlloc HeapFree HeapReAlloc \
         InitOnceBeginInitialize InitOnceComplete InitializeProcThreadAttributeList IsThreadAFiber \
         MapViewOfFile Module32FirstW Module32NextW MoveFileExW MultiByteToWideChar PeekNamedPipe \
         QueryPerformanceCounter QueryPerformanceFrequency ReadConsoleW ReadFile ReadFileEx \
         RemoveDirectoryW RtlCaptureContext RtlLookupFunctionEntry RtlVirtualUnwind \
         SetCurrentDirectoryW SetEnvironmentVariableW SetFileAttributesW \
         SetFileInformationByHandle SetFilePointerEx SetFileTime SetHandleInformation SetLastError \
         SetThreadStackGuarantee SetWaitableTimer Sleep SleepEx SwitchToThread TerminateProcess \
         TlsAlloc TlsFree TlsGetValue TlsSetValue UnmapViewOfFile UpdateProcThreadAttribute \
         VirtualAlloc VirtualFree WaitForMultipleObjects WaitForSingleObject WideCharToMultiByte \
         WriteConsoleW WriteFileEx lstrlenW",
    ),
    (
        "ntdll.dll",
        "NtCreateFile NtCreateNamedPipeFile NtOpenFile NtReadFile NtWriteFile RtlNtStatusToDosError",
    ),
    ("api-ms-win-core-synch-l1-2-0.dll", "WaitOnAddress WakeByAddressAll WakeByAddressSingle"),
    ("advapi32.dll", "SystemFunction036"),
    (
        "ucrtbase.dll",
        "_localtime64_s abort cbrt ceil exp floor fma fmod log log2 memcmp memcpy memmove memset \
         nearbyint pow powf rint round strlen trunc",
    ),
];

pub fn windows_library(name: &[u8]) -> Option<&'static str> {
    let has = |names: &str| names.split(' ').any(|it| it.as_bytes() == name);
    WINDOWS.iter().find(|(_, names)| has(names)).map(|(library, _)| *library)
}

pub fn in_own_c_library(name: &[u8]) -> Vec<u8> {
    [OWN_C_LIBRARY, name].concat()
}

/// A panic aborts, so nothing unwinds. But Rust's library comes compiled with calls to the unwinder.
pub fn without_unwinder(name: &[u8]) -> &[u8] {
    if name.starts_with(b"_Unwind_") { b"abort" } else { name }
}

/// Whether the system is asked for a symbol that the runtime may also define.
pub fn is_always_imported(system: System, name: &[u8]) -> bool {
    system == System::Windows && windows_library(name).is_some()
}

/// Whether the system is asked for a symbol that nothing else defines. On macOS all that is not
/// ours or Rust's comes from one library.
pub fn is_imported_at_need(system: System, name: &[u8]) -> bool {
    let is_ours = [&b"_ajs"[..], b"__R", b"__ZN"].iter().any(|prefix| name.starts_with(prefix));
    system == System::MacOs && !is_ours
}
