const { bundle } = require("./common");

module.exports = bundle("sandbox", { entry: {} });
