/** The build of regl without argument checks, which is a third smaller. */
declare module "regl/dist/regl.unchecked.js" {
  import createRegl from "regl";
  export default createRegl;
}
