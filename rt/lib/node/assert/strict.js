// `assert`, with every comparison strict.

module.exports = require("assert").strict;
