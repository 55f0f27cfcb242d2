// A classic script in a page's head, so that the chosen theme is in force before anything is painted. The popup imports it.
{
  const apply = () => (document.documentElement.dataset.theme = localStorage.getItem('theme') ?? 'system');
  addEventListener('storage', apply);
  apply();
}
