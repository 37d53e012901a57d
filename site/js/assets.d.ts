// The build writes assets.js: the addresses of the site's root and of what the scripts load.
export const root: string;
export const pyodide: string;
export const viz: string;
export const micropip: string;
export const micropipBytecode: string;
export const networkx: string;
export const openpyxl: string;
export const etXmlfile: string;
export const core: string;
export const coreBytecode: string;
export const examples: string;
