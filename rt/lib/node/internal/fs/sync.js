// The synchronous calls that also have a form with a callback.

module.exports = {
    ...require("internal/fs/contents"),
    ...require("internal/fs/names").calls,
    ...require("internal/fs/folders").calls,
};
