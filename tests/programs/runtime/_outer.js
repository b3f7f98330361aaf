exports.parent = module.parent;
exports.inner = require("./_inner.js");
