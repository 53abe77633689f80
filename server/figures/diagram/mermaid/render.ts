export async function render(): Promise<never> {
  throw new Error('To be written.');
}
