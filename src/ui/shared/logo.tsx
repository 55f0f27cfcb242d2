/** The mark that the toolbar shows too. It always stands beside the name, so it has no text of its own. */
export const Logo = ({ size }: { size: number }) => (
  <img class="logo" src="/icons/logo.svg" width={size} height={size} alt="" />
);
