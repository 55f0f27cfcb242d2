const ADDRESS = /^\s*([a-z][\w+.-]*:\/\/|[\p{L}\d-]+(\.[\p{L}\d-]+)*\.(\p{L}{2,}|\d+)(:\d+)?(\/|\s*$))/iu;

/** A URL, or a host with or without a path. */
export const looksLikeAddress = (cell = ''): boolean => ADDRESS.test(cell.slice(0, 300));
