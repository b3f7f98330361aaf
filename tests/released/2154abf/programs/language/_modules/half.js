module.exports = { sawNext: typeof require("./counter.js").next };
return;
module.exports = null;
