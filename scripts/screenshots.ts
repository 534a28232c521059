export async function screenshots(): Promise<void> {}
