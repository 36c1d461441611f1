import { IS_EMBEDDED } from "./state/embedded.ts";
import "@fontsource-variable/inter/wght.css";
import "./styles/tokens.css";
import "./styles/base.css";
import "./styles/controls.css";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { App } from "./shell/App.tsx";
import { arrive } from "./shell/arrival.ts";
import { startHistory } from "./state/history.ts";
import { startKeeping } from "./state/keeping.ts";
import { startPipeline } from "./state/pipeline.ts";

startHistory();
startPipeline();
if (!IS_EMBEDDED) startKeeping();
void arrive();
const root = document.getElementById("root");
if (root) {
  createRoot(root).render(
    <StrictMode>
      <App />
    </StrictMode>,
  );
}
