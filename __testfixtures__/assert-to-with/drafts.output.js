import a from "./data.json" with { type: "json" };
export { default } from "./data.json" with { type: "json" }
await import("./data.json", { with: { type: "json" } });
