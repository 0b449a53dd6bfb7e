import type { en } from "./en.js";

export const es: typeof en = {
  login: {
    user: "Usuario",
    password: "Contraseña",
    submit: "Entrar",
    wrong: "El usuario o la contraseña no son correctos.",
    rights: "Esa página requiere un usuario con más permisos.",
    starting: "El tablero se está iniciando…",
  },
};
