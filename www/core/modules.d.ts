declare module "*.tex" {
  const typeset: import("./typeset").Typeset;
  export default typeset;
}
