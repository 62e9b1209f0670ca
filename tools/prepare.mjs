// npm runs this for `npm pack` and for an install from git, which need the built site. It also runs it for a plain
// `npm install` in a checkout, which does not. npm marks the install that it makes inside a git clone.
const isPlainInstall =
  ["install", "ci"].includes(process.env.npm_command ?? "") && process.env.INIT_CWD === process.cwd();
if (!isPlainInstall || process.env._PACOTE_NO_PREPARE_) await import("./build.mjs");

export {};
