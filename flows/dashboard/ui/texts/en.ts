export const en = {
  login: {
    user: "User",
    password: "Password",
    submit: "Log in",
    wrong: "The user or the password is wrong.",
    rights: "That page needs a user with more rights.",
    starting: "The dashboard is starting…",
  },
};
