const { bundle } = require("./common");

module.exports = bundle("cli", { entry: {} });
