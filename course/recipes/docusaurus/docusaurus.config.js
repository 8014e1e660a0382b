export default {
  title: 'Streams',
  url: 'https://example.org',
  baseUrl: '/',
  presets: [['classic', { docs: { routeBasePath: '/' }, blog: false }]],
  scripts: [{ src: 'https://example.org/sizewise/embed.js', type: 'module' }],
};
