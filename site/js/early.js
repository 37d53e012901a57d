// Runs ahead of the other modules, so that Graphviz loads while they do.
import { startGraphviz } from "./engine/layout-queue.js";

startGraphviz();
