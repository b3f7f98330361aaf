const shared = require("./attempts.json");
if (++shared.count < 2) throw new RangeError("not yet");
exports.count = shared.count;
