#include <exception>
#include <string>
#include <system_error>

#include "binding.hpp"

namespace spih::python {
namespace {

void translate(const std::exception_ptr& thrown, void* refusal) {
    try {
        std::rethrow_exception(thrown);
    } catch (const InputError& error) {
        const InputPlace& place = error.place();
        const std::size_t place_size = std::string_view(InputError(place, "").what()).size();
        const nb::tuple parts = nb::make_tuple(place.file, place.line, place.column, error.what() + place_size);
        PyErr_SetObject(static_cast<PyObject*>(refusal), parts.ptr());
    } catch (const std::system_error& error) {
        PyErr_SetObject(PyExc_OSError, nb::make_tuple(error.code().value(), error.what()).ptr());
    }
}

}  // namespace
}  // namespace spih::python

NB_MODULE(_core, module) {
    using namespace spih::python;
    nb::set_leak_warnings(false);  // A daemon thread may still hold its problem when Python exits.
    // Its arguments are the file, the line, the column and the cause, which Python words for itself.
    module.attr("Refusal") = nb::steal(PyErr_NewException("spih._core.Refusal", PyExc_ValueError, nullptr));
    nb::register_exception_translator(translate, nb::object(module.attr("Refusal")).release().ptr());
    bind_requests(module);
    bind_datasets(module);
    bind_answers(module);
}
