import { en } from "./en.js";
import { es } from "./es.js";

export const TEXTS = { en, es };
