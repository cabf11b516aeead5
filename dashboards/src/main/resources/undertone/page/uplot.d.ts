// The server answers uplot.js from the library's own jar.
import uPlot from "uplot";
export default uPlot;
