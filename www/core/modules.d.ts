declare module "*.tex" {
  const mathMlByName: Record<string, string>;
  export default mathMlByName;
}
