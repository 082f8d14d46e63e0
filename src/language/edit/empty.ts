export const EMPTY_NET = 'schema Untitled {\n  version "1.0.0"\n}\n';
