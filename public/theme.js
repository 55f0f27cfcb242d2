// A classic script in each page's head, so that the chosen theme is in force before anything is painted.
{
  const apply = () => (document.documentElement.dataset.theme = localStorage.getItem('theme') ?? 'system');
  addEventListener('storage', apply);
  apply();
}
