import { render } from "preact";

import { App } from "./App";
import { prepare } from "./engine/engine";
import "./styles/base.css";
import "./styles/parts.css";

prepare();
const root = document.getElementById("app");
if (root) {
  render(<App />, root);
}
