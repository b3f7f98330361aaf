require("internal/performance");

module.exports = {performance};
