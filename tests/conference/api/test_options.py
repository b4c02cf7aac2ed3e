from tests.routes import Furnished, all_routes, furnished_programme


def test_every_route_answers_options(api, make_conference, owner):
    site = Furnished(make_conference(furnished_programme(), "otters"), owner)
    routes = [route for route in all_routes() if route.is_api and route.name != "api:root"]
    assert [route.name for route in routes if api.options(site.address(route)).status_code not in (200, 204)] == []
