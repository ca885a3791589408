import { createRoot } from "react-dom/client";
import { Pane } from "./pane";
import "./pane.css";
import { type Services, ServicesContext } from "./services";

export function mountPane(container: HTMLElement, services: Services): void {
  createRoot(container).render(
    <ServicesContext value={services}>
      <Pane />
    </ServicesContext>,
  );
}
