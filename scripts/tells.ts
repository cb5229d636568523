export const tellsOf = () => ({});
