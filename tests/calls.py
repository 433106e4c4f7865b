"""Calling an app's callbacks as Dash's renderer does, and reading the components that they give."""


def server_callbacks(app):
    """By Dash's name for each."""
    return {name: declared for name, declared in app.callback_map.items() if "callback" in declared}


def named(app, output):
    """Dash's name for the callback that writes this "id.property"."""
    (name,) = (name for name in server_callbacks(app) if f".{output}." in f".{name.replace('@', '.')}.")
    return name


def request_for(app, name, values):
    """The body of a call. `values` is by component id; the others are as the layout has them."""
    declared = app.callback_map[name]

    def given(dependency):
        identifier, attribute = dependency["id"], dependency["property"]
        if identifier in values:
            return dependency | {"value": values[identifier]}
        return dependency | {"value": getattr(app.layout[identifier], attribute, None)}

    if isinstance(declared["output"], list):
        outputs = [output.to_dict() for output in declared["output"]]
    else:
        outputs = declared["output"].to_dict()
    inputs = [given(dependency) for dependency in declared["inputs"]]
    return {
        "output": name,
        "outputs": outputs,
        "inputs": inputs,
        "state": [given(dependency) for dependency in declared["state"]],
        "changedPropIds": [f"{each['id']}.{each['property']}" for each in inputs if each["id"] in values],
    }


def post(app, output, values):
    """The response of the callback that writes this "id.property"."""
    address = f"{app.config.url_base_pathname}_dash-update-component"
    return app.server.test_client().post(address, json=request_for(app, named(app, output), values))


def call(app, output, values):
    """The value that a callback gives this "id.property"."""
    response = post(app, output, values)
    assert response.status_code == 200, response.text
    identifier, _, attribute = output.partition(".")
    return response.json["response"][identifier][attribute]


def text_of(children):
    if isinstance(children, dict):
        return text_of(children["props"].get("children"))
    if isinstance(children, list):
        return "".join(map(text_of, children))
    return "" if children is None else str(children)


def rows_of(children):
    """The rows of the tables among these components: the first cell's text → that of the others."""
    if isinstance(children, list):
        return {heading: cells for child in children for heading, cells in rows_of(child).items()}
    if not isinstance(children, dict):
        return {}
    if children["type"] == "Tr":
        heading, *cells = map(text_of, children["props"]["children"])
        return {heading: cells}
    return rows_of(children["props"].get("children"))


def properties_of(children):
    """The properties of each of these components, and of all within them."""
    if isinstance(children, list):
        return [found for child in children for found in properties_of(child)]
    if not isinstance(children, dict):
        return []
    return [children["props"], *properties_of(children["props"].get("children"))]
