// Usage: node e2e/serve.mjs http://127.0.0.1:PORT/SUB-PATH/
import { serveSite } from "./site-server.mjs";

await serveSite("dist/site", process.argv[2], Number(process.env.E2E_LAG ?? 0));
