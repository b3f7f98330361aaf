// `path` in both styles, and `URL`.
const {posix, win32} = require("path"), {fileURLToPath, pathToFileURL} = require("url");
const show = (...values) => console.log(JSON.stringify(values));

for (const path of ["", "/", "a/../../b/./c.tar.gz/", "//x/.hidden", "C:\\a\\..\\b.", "c:d", "\\\\host\\share\\x\\.."]) {
    for (const style of [posix, win32]) {
        show(style.normalize(path), style.dirname(path), style.basename(path, ".gz"), style.extname(path),
            style.isAbsolute(path), style.format(style.parse(path)), style.join(path, "..", "z"));
    }
}
show(posix.resolve("/a", "b", "/c", "../d/"), posix.relative("/a/b/c", "/a/x"), posix.format({root: "/", name: "n", ext: "e"}));
show(win32.resolve("C:\\a", "D:\\x", "c:b"), win32.relative("C:\\A\\b", "c:\\a\\c"), win32.relative("C:\\a", "D:\\b"));
try { posix.join("a", 1); } catch (error) { show(error.code, error.message); }

for (const link of ["../x y?q=é#f g", "//[0:0::1]:443", "?", "HTTP://u:p@0x7f.1:80/%2e/a/..", "mailto:a@b", "file:///C|/../x", "http://"]) {
    const base = "https://Example.test:8080/a/b/c?old";
    const {href, origin, pathname} = URL.canParse(link, base) ? new URL(link, base) : {};
    show(href, origin, pathname);
}
const url = new URL("https://example.test/p?a=1&b=x+y&a=%E2%82%AC");
show(url.searchParams.getAll("a"), url.searchParams.get("b"));
url.searchParams.set("a", "& =");
Object.assign(url, {port: 81, pathname: "q?", hash: "h", username: "me@"});
show(url, [...new URLSearchParams({k: 1}).keys()]);
show(fileURLToPath("file:///a%20b/%23", {windows: false}), pathToFileURL("C:\\50% #1\\", {windows: true}));
try { new URL("nowhere"); } catch (error) { show(error.code); }

// => [".",".","","",false,"","../z"]
// => [".",".","","",false,"","..\\z"]
// => ["/","/","","",true,"/","/z"]
// => ["\\","/","","",true,"/","\\z"]
// => ["../b/c.tar.gz/","a/../../b/.","c.tar",".gz",false,"a/../../b/./c.tar.gz","../b/z"]
// => ["..\\b\\c.tar.gz\\","a/../../b/.","c.tar",".gz",false,"a/../../b/.\\c.tar.gz","..\\b\\z"]
// => ["/x/.hidden","//x",".hidden","",true,"//x/.hidden","/x/z"]
// => ["\\\\x\\.hidden\\","//x/.hidden",".hidden","",true,"//x/.hidden","\\\\x\\.hidden\\z"]
// => ["C:\\a\\..\\b.",".","C:\\a\\..\\b.",".",false,"C:\\a\\..\\b.","z"]
// => ["C:\\b.","C:\\a\\..","b.",".",true,"C:\\a\\..\\b.","C:\\z"]
// => ["c:d",".","c:d","",false,"c:d","z"]
// => ["c:d","c:","d","",false,"c:d","c:z"]
// => ["\\\\host\\share\\x\\..",".","\\\\host\\share\\x\\..",".",false,"\\\\host\\share\\x\\..","z"]
// => ["\\\\host\\share\\","\\\\host\\share\\x","..","",true,"\\\\host\\share\\x\\..","\\\\host\\share\\z"]
// => ["/d","../../x","/n.e"]
// => ["c:\\a\\b","..\\c","D:\\b"]
// => ["ERR_INVALID_ARG_TYPE","The \"path\" argument must be of type string. Received type number (1)"]
// => ["https://example.test:8080/a/x%20y?q=%C3%A9#f%20g","https://example.test:8080","/a/x%20y"]
// => ["https://[::1]/","https://[::1]","/"]
// => ["https://example.test:8080/a/b/c?","https://example.test:8080","/a/b/c"]
// => ["http://u:p@127.0.0.1/","http://127.0.0.1","/"]
// => ["mailto:a@b","null","a@b"]
// => ["file:///C:/x","null","/C:/x"]
// => [null,null,null]
// => [["1","€"],"x y"]
// => ["https://me%40@example.test:81/q%3F?a=%26+%3D&b=x+y#h",["k"]]
// => ["/a b/#","file:///C:/50%25%20%231/"]
// => ["ERR_INVALID_URL"]
