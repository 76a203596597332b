// `webpack --config-name addin` builds one of them.
module.exports = [
  require("./webpack/addin"),
  require("./webpack/cli"),
  require("./webpack/functions"),
  require("./webpack/library"),
  require("./webpack/sandbox"),
];
