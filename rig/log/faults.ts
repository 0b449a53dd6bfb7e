/** The `code` of an error from SQLite or the system. */
export function codeOf(error: unknown): string {
  return typeof error === "object" && error !== null && "code" in error ? String(error.code) : "";
}

export function isDamage(error: unknown): boolean {
  // Our statements are fixed, so a plain SQLITE_ERROR means that a table or a column is gone.
  return /^SQLITE_(CORRUPT|NOTADB|ERROR$)/.test(codeOf(error));
}

export function isDiskFull(error: unknown): boolean {
  return /^(SQLITE_FULL|SQLITE_IOERR_SHMSIZE|ENOSPC|EDQUOT)$/.test(codeOf(error));
}

export function isForbidden(error: unknown): boolean {
  return /^(SQLITE_(READONLY|CANTOPEN|PERM)|EACCES|EPERM|EROFS)/.test(codeOf(error));
}
