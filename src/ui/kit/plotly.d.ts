declare module "plotly.js-basic-dist-min" {
  const Plotly: typeof import("plotly.js");
  export default Plotly;
}

declare module "plotly.js-cartesian-dist-min" {
  export { default } from "plotly.js-basic-dist-min";
}
