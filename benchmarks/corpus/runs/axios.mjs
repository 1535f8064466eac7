import axios from './package/lib/axios.js';

// The adapter answers by itself, so nothing goes to the network.
const adapter = async (config) => ({ data: '{"a":1}', status: 200, headers: { A: 'b' }, config });
const client = axios.create({ adapter, baseURL: '/api', headers: { common: { 'X-A': '1' } } });
client.interceptors.request.use((config) => (config.headers.set('X-B', '2'), config));
client.interceptors.response.use((response) => response.headers.toJSON());
client.get('/items', { params: { tags: ['a', 'b'], at: new Date(0) } });
client.post('/items', { a: [1] });
client.put(
  '/items',
  { a: { b: 1 } },
  { headers: { 'Content-Type': 'application/x-www-form-urlencoded' } },
);
client.getUri({ url: '/a', params: { b: 1 } });
const source = axios.CancelToken.source();
source.cancel('stop');
client.delete('/items', { cancelToken: source.token }).catch((error) => error.toJSON());
