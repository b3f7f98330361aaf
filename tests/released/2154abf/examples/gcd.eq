<!-- Euclid's greatest common divisor, by subtraction. -->
<form id="gcd">
  <input id="a"><input id="b">
  <div>
    <p>
      <form title="!="><label><a href="a"></a></label><label><a href="b"></a></label></form>
      <h1>
        <form title=">"><label><a href="a"></a></label><label><a href="b"></a></label></form>
        <a id="a"><form title="-"><label><a href="a"></a></label><label><a href="b"></a></label></form></a>
      </h1>
      <h6>
        <a id="b"><form title="-"><label><a href="b"></a></label><label><a href="a"></a></label></form></a>
      </h6>
    </p>
    <input type="submit"><a href="a"></a>
  </div>
</form>

<span>
  The greatest common divisor of 1071 and 462 is
  <form title="gcd"><label>1071</label><label>462</label></form>
</span>
