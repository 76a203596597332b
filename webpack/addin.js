const { bundle } = require("./common");

module.exports = bundle("addin", { entry: {} });
