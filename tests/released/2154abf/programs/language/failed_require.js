// warning: cannot find the module `./absent`
try { require("./absent"); } catch (e) { console.log(e.code, e.message); }
// => MODULE_NOT_FOUND Cannot find module './absent'
try { require("./_modules/shaky"); } catch (e) { console.log(e.name); } // => RangeError
console.log(require("./_modules/shaky").count, require("./_modules/shaky").count); // => 2 2
